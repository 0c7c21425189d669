import { soakHalf } from "./histories.js";

soakHalf(1);
