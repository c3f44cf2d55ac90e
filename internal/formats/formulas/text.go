package formulas

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"github.com/satcert/satcert/internal/formats/logic"
	"github.com/satcert/satcert/internal/running/lazy"
	"github.com/satcert/satcert/proofs/cnf"
)

// readText returns UTF-8 with LF at the ends of lines.
func readText(input io.Reader, most int, file string, warn func(*cnf.Defect)) (string, error) {
	var whole strings.Builder
	_, err := io.Copy(&whole, io.LimitReader(input, int64(most)+1))
	if err != nil {
		return "", err
	}
	if whole.Len() > most {
		return "", fmt.Errorf("the text is longer than %d MiB, which is the limit for a file of rules, and for its imports together", longestText>>20)
	}
	const endOfFileMark = "\x1a"
	text := strings.TrimSuffix(whole.String(), endOfFileMark)
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	if utf8.ValidString(text) {
		return text, nil
	}
	text, doubtfulLine := fromWindows(text)
	if doubtfulLine != 0 {
		warn(logic.Defect(file, doubtfulLine, "the text is not UTF-8, and is read as Windows-1252, which it does not seem to be; save it as UTF-8 to keep its names"))
	}
	return text, nil
}

var (
	declaredEncoding = lazy.Regexp(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']*)`)
	westernEncoding  = lazy.Regexp(`(?i)^utf|ascii$|8859.1$|latin.?1$|1252$`)
)

// fromWindows takes each byte that is not UTF-8 for Windows-1252. It doubts that where XML declares
// another code page, or at a whole word of such bytes, as in Cyrillic or Chinese.
func fromWindows(text string) (_ string, doubtfulLine int) {
	const shortestWord = 4
	if declared := declaredEncoding().FindStringSubmatch(text); declared != nil && !westernEncoding().MatchString(declared[1]) {
		doubtfulLine = 1
	}
	var result strings.Builder
	line, inRow := 1, 0 // of bytes beyond ASCII
	for len(text) > 0 {
		character, size := utf8.DecodeRuneInString(text)
		switch {
		case character == '\n':
			line, inRow = line+1, 0
		case character < utf8.RuneSelf:
			inRow = 0
		case size > 1:
			inRow += size
		default:
			character, inRow = charmap.Windows1252.DecodeByte(text[0]), inRow+1
			if inRow >= shortestWord && doubtfulLine == 0 {
				doubtfulLine = line
			}
		}
		result.WriteRune(character)
		text = text[size:]
	}
	return result.String(), doubtfulLine
}
