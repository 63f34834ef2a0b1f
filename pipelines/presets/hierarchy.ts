export const hierarchy = {};
