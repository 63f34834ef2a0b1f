export { GeoTIFF, getDecoder } from "geotiff";
