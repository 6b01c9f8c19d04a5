/**
 * What is known of an app before it runs. In a ready-made module nothing is. `panelbus build` puts
 * its findings in place of this file, and the bundler then drops what cannot be reached.
 */

export const mayBuffer: boolean = true;
export const mayDrawDirectly: boolean = true;
export const mayDrawImages: boolean = true;
export const mayDrawLines: boolean = true;
export const mayDrawSolidText: boolean = true;
/** Whether the app mentions `sleep`, `wake`, `init`, `setBacklight` or `getDisplay`. */
export const mayControl: boolean = true;
