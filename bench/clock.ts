import process from "node:process";

/**
 * A clock in microseconds. With `isCpu` it counts the processor time of all this
 * process's threads, which other programs on the machine disturb far less.
 */
export function clockOf(isCpu: boolean): () => number {
  if (!isCpu) return () => performance.now() * 1000;
  return () => {
    const { user, system } = process.cpuUsage();
    return user + system;
  };
}
