/** What a tab keeps through a reload. All of it is a convenience, so a browser that refuses costs nothing more. */

export function recall<T>(key: string): T | null {
  try {
    return JSON.parse(sessionStorage.getItem(`tabula.${key}`) ?? 'null') as T | null;
  } catch {
    return null;
  }
}

export function remember(key: string, value: unknown): void {
  try {
    sessionStorage.setItem(`tabula.${key}`, JSON.stringify(value));
  } catch {
    // Storage is full or blocked.
  }
}
