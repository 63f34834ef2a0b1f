export { default } from "proj4js-definitions";
