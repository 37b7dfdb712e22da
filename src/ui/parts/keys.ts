/** Enter sends and Shift+Enter breaks the line. The Enter that ends an IME composition does neither. */
export function onEnter(send: () => void): (event: KeyboardEvent) => void {
  return (event) => {
    // Safari ends the composition before it reports the key, which then has this code.
    if (event.key !== 'Enter' || event.shiftKey || event.isComposing || event.keyCode === 229) return;
    event.preventDefault();
    send();
  };
}
