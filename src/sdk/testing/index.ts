export { checkMatchers, type MatcherExample, type MatcherExamples } from "./check-matchers.js";
