export const mean = (values: readonly number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;

export const median = (values: readonly number[]) => values.toSorted((a, b) => a - b)[values.length >> 1];

export const meanSquare = (values: readonly number[]) => mean(values.map((value) => value * value));

export const rms = (values: readonly number[]) => Math.sqrt(meanSquare(values));
