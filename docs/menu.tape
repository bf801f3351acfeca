# Makes the README's GIF: tty1 dump --size 64x16 --font cp437 --tape docs/menu.tape
Output docs/menu.gif
Require dialog
Set TypingSpeed 40ms

Type "dialog --menu Keyboard 11 30 3 us English de German fr French"
Sleep 500ms
Enter
Wait+Screen /Cancel/
Sleep 1s
Down@700ms 2
Up@700ms
Tab@700ms 2
