export const serrePapers = {};
