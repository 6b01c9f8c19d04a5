export { probe, testWiring } from "../diagnose.js";
