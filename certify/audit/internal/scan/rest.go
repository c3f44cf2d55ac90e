package scan

// Rest returns what is left of the line, and whether that is all of it: a line that
// is longer is cut.
func (s *Scanner) Rest(longest int) (text string, isWhole bool) {
	var rest []byte
	for ; s.has(1) && !isBreak(s.unread[0]); s.unread = s.unread[1:] {
		if len(rest) == longest {
			return string(rest), false
		}
		rest = append(rest, s.unread[0])
	}
	return string(rest), true
}

// AtEnd reports whether no byte at all is left.
func (s *Scanner) AtEnd() bool { return !s.has(1) }
