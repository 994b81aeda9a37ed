/** The entry point of the default worker. Nothing imports it. */

import { serve } from "./serve.ts";

serve();
