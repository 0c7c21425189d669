export function bundleProgram(folder: string, otherEntries?: Record<string, string>): Promise<void>;
