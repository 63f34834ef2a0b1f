/**
 * The orders of the two Fourier schemes that most equations have, with their default integrators.
 */
export const FOURIER_ORDERS = { "fourier": 4, "fourier-galerkin": 5 };
