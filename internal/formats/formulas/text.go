package formulas

import (
	"fmt"
	"io"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/ianaindex"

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
	text, doubt := asUTF8(file, text)
	if doubt != nil {
		warn(doubt)
	}
	return text, nil
}

var (
	declaredEncoding = lazy.Regexp(`^\s*<\?xml[^>]*encoding\s*=\s*["']([^"']*)`)
	westernEncoding  = lazy.Regexp(`(?i)^utf|ascii$|8859.1$|latin.?1$|1252$`)
	// usualLabels turns what tools write into the names of IANA's registry.
	usualLabels = strings.NewReplacer("cp125", "windows-125", "cp932", "shift_jis", "sjis", "shift_jis", "windows-31j", "shift_jis", "gb2312", "gbk")
)

// asUTF8 goes by the code page that XML declares. But text that is sound UTF-8 is taken as that,
// because an editor that saves a file anew leaves its declaration as it was.
func asUTF8(file, text string) (_ string, doubt *cnf.Defect) {
	const notUTF8 = "the text is not UTF-8, and is read as %s, which it does not seem to be; save it as UTF-8 to keep its names"
	const escape = "\x1b" // ISO-2022-JP shifts by it, and has no byte beyond ASCII
	if utf8.ValidString(text) && !strings.Contains(text, escape) {
		return text, nil
	}
	declared := declaredEncoding().FindStringSubmatch(text)
	if declared == nil || westernEncoding().MatchString(declared[1]) {
		text, line := fromWindows(text)
		if line != 0 {
			doubt = logic.Defect(file, line, notUTF8, "Windows-1252")
		}
		return text, doubt
	}
	codePage, _ := ianaindex.IANA.Encoding(usualLabels.Replace(strings.ToLower(declared[1]))) // nil if there is none
	if codePage == nil {
		text, _ = fromWindows(text)
		return text, logic.Defect(file, 1, "the encoding %s is not known, so the text is read as Windows-1252; save it as UTF-8 to keep its names", logic.Quote(declared[1]))
	}
	text, _ = codePage.NewDecoder().String(text) // what it cannot decode becomes utf8.RuneError
	if before, _, isSpoilt := strings.Cut(text, string(utf8.RuneError)); isSpoilt {
		doubt = logic.Defect(file, strings.Count(before, "\n")+1, notUTF8, declared[1])
	}
	return text, doubt
}

// fromWindows takes each byte that is not UTF-8 for Windows-1252. It doubts that at a whole
// word of such bytes, as in Cyrillic or Chinese.
func fromWindows(text string) (_ string, doubtfulLine int) {
	const shortestWord = 4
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
