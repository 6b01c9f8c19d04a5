export * from "../../../drivers/tls8103/extras.js";
