package scan

// AppendPlain is the fast path for the lists of a proof. It takes the numbers at
// hand that stand between single spaces, and stops before a 0 or anything else.
func (s *Scanner) AppendPlain(numbers []int64) []int64 {
	const mostDigits = 18
	text, at := s.unread, 0
	for at+mostDigits+3 < len(text) && text[at] == ' ' {
		start, sign := at+1, int64(1)
		if text[start] == '-' {
			start, sign = start+1, -1
		}
		end, number := start, int64(0)
		for ; end < start+mostDigits && text[end]-'0' <= 9; end++ {
			number = 10*number + int64(text[end]-'0')
		}
		if number == 0 || text[end] != ' ' {
			break
		}
		numbers, at = append(numbers, sign*number), end
	}
	s.unread = text[at:]
	return numbers
}
