export { default } from "gpu.js/dist/gpu-browser.js";
