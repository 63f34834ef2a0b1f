export { toProj4 } from "geotiff-geokeys-to-proj4";
