/** Runs of `KeyboardEvent.code` names, by the Linux keycode of the first. A lone letter or digit is short for its key. */
const RUNS = {
  1:
    'Escape 1 2 3 4 5 6 7 8 9 0 Minus Equal Backspace Tab Q W E R T Y U I O P BracketLeft BracketRight Enter ' +
    'ControlLeft A S D F G H J K L Semicolon Quote Backquote ShiftLeft Backslash Z X C V B N M Comma Period Slash ' +
    'ShiftRight NumpadMultiply AltLeft Space CapsLock F1 F2 F3 F4 F5 F6 F7 F8 F9 F10 NumLock ScrollLock ' +
    'Numpad7 Numpad8 Numpad9 NumpadSubtract Numpad4 Numpad5 Numpad6 NumpadAdd Numpad1 Numpad2 Numpad3 Numpad0 ' +
    'NumpadDecimal',
  86: 'IntlBackslash F11 F12 IntlRo',
  96:
    'NumpadEnter ControlRight NumpadDivide PrintScreen AltRight Linefeed Home ArrowUp PageUp ArrowLeft ArrowRight ' +
    'End ArrowDown PageDown Insert Delete',
  117: 'NumpadEqual',
  119: 'Pause',
  121: 'NumpadComma',
  124: 'IntlYen',
  127: 'Compose',
};

const fullName = (name: string): string => (name.length > 1 ? name : (name <= '9' ? 'Digit' : 'Key') + name);

const KEYCODES = new Map(
  Object.entries(RUNS).flatMap(([first, names]) =>
    names.split(' ').map((name, index) => [fullName(name), Number(first) + index] as const),
  ),
);

export function keycodeNamed(name: string): number | undefined {
  return KEYCODES.get(name);
}
