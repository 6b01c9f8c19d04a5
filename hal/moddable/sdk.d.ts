/** The two SDK modules that board code imports. A test holds them against @moddable/typings. */

declare module "timer" {
  const Timer: import("./io.js").TimerModule;
  export default Timer;
}

declare module "modules" {
  const Modules: import("./io.js").ModulesModule;
  export default Modules;
}
