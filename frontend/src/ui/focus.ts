/** Give the keys to what the page is worked in: its fault tree or its grid. Says whether it has either. */
export function focusPage(): boolean {
  const surface = document.querySelector<HTMLElement>("main svg[role=tree], main [role=grid]");
  surface?.focus({ preventScroll: true });
  return surface !== null;
}
