export const models = [] as const;
export const schemes = [] as const;
export const states = [] as const;
export const equations = [] as const;
