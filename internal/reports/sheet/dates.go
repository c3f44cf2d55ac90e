package sheet

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// months has the names of the months in the commonest languages of spreadsheets, a language
// to a line. A name is left out if it is the start of another.
const months = `
january february march april may june july august september october november december
jänner märz mrz mai juni juli oktober dezember
janvier février mars avril juin juillet août septembre octobre novembre décembre
enero febrero marzo abril mayo junio julio agosto septiembre octubre noviembre diciembre
janeiro fevereiro março maio junho julho setembro outubro novembro dezembro
gennaio febbraio aprile maggio giugno luglio settembre ottobre dicembre
januari februari maart mrt mei augustus
marts maj augusti desember
tammikuu helmikuu maaliskuu huhtikuu toukokuu kesäkuu heinäkuu elokuu syyskuu lokakuu marraskuu joulukuu
styczeń luty marzec kwiecień czerwiec lipiec sierpień wrzesień październik listopad grudzień
leden únor březen duben květen červenec srpen září říjen prosinec
ocak şubat mart nisan mayıs haziran temmuz ağustos eylül ekim kasım aralık
январь февраль март апрель май июнь июль август сентябрь октябрь ноябрь декабрь`

// dateWords stand beside the numbers of a date or a time.
const dateWords = "am pm 年 月 日 時 时 分 秒 년 월 일"

// isDate reports whether the text is numbers with nothing but separators and the words of
// dates between them, as 1-2, 12:30 and MARCH1 are.
func isDate(text string) bool {
	text = strings.ToLower(strings.TrimSpace(text))
	if !strings.ContainsFunc(text, unicode.IsDigit) || strings.TrimFunc(text, unicode.IsDigit) == "" {
		return false
	}
	isBetweenWords := func(r rune) bool { return unicode.IsDigit(r) || unicode.IsSpace(r) || strings.ContainsRune("./-:,", r) }
	return !slices.ContainsFunc(strings.FieldsFunc(text, isBetweenWords), func(word string) bool { return !isDateWord(word) })
}

func isDateWord(word string) bool {
	const shortestMonth = 3
	if utf8.RuneCountInString(word) < shortestMonth {
		return slices.Contains(strings.Fields(dateWords), word)
	}
	return strings.Contains(months, " "+word) || strings.Contains(months, "\n"+word)
}
