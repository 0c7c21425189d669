import { soakHalf } from "./histories.js";

soakHalf(0);
