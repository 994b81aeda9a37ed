// The program against which an import is timed.
export {};
