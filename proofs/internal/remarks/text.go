package remarks

import "unicode/utf8"

// NoBreakSpace is that character's byte in Latin-1 and Windows-1252.
const NoBreakSpace = 0xa0

// windowsCharacters are the bytes 0x80 to 0x9f of Windows-1252. Its other bytes are their code points.
var windowsCharacters = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// AsUTF8 takes text that is not UTF-8 for Windows-1252, of which Latin-1 is a part.
func AsUTF8(text string, mayBeCut bool) string {
	if utf8.ValidString(text) {
		return text
	}
	// The scanner may have cut a long line in the middle of a character.
	for cut := 1; cut < utf8.UTFMax && mayBeCut; cut++ {
		if whole := text[:len(text)-cut]; utf8.ValidString(whole) {
			return whole
		}
	}
	var characters []rune
	for _, b := range []byte(text) {
		character := rune(b)
		if 0x80 <= b && b <= 0x9f {
			character = windowsCharacters[b-0x80]
		}
		if b == NoBreakSpace {
			character = ' '
		}
		characters = append(characters, character)
	}
	return string(characters)
}
