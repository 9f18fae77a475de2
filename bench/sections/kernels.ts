export const kernels = () => null;
