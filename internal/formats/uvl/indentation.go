package uvl

import (
	"slices"
	"strings"

	"github.com/satcert/satcert/internal/formats/logic"
)

// usualTabWidth is that of UVL's own lexer.
const usualTabWidth = 8

// otherTabWidths are those that an author's editor may have had, the likeliest first.
var otherTabWidths = []int{4, 2, 3, 1, 5, 6, 7}

const indentAlike = "indent with only tabs or only spaces"

// An indentation is the blanks with which a line starts.
type indentation struct {
	blanks string
	line   int
}

func (i indentation) column(tabWidth int) (column int) {
	for _, blank := range i.blanks {
		column++
		if blank == '\t' {
			column += (tabWidth - column%tabWidth) % tabWidth
		}
	}
	return column
}

// isIndented compares the current line with an earlier one. The tree follows from these
// comparisons alone, so it depends on the width of a tab only if one of them does.
func (p *parser) isIndented(earlier indentation, holds func(difference int) bool) bool {
	if strings.HasPrefix(p.indent.blanks, earlier.blanks) || strings.HasPrefix(earlier.blanks, p.indent.blanks) {
		return holds(len(p.indent.blanks) - len(earlier.blanks))
	}
	holdsAt := func(width int) bool { return holds(p.indent.column(width) - earlier.column(width)) }
	answer := holdsAt(p.tabWidth)
	if p.tabDoubt == nil && slices.ContainsFunc(otherTabWidths, func(width int) bool { return holdsAt(width) != answer }) {
		p.tabDoubt = logic.Defect(p.file, p.indent.line, "this line and line %d mix tabs and spaces, so the tree depends on the width of a tab, which is taken as %d; %s", earlier.line, usualTabWidth, indentAlike)
		p.warnings = append(p.warnings, p.tabDoubt)
	}
	return answer
}

func (p *parser) isIndentedBeyond(owner indentation) bool {
	return p.kind != endOfFile && p.isIndented(owner, func(difference int) bool { return difference > 0 })
}

// block reads the lines that are indented beyond their owner. They must be level with each other.
func (p *parser) block(owner indentation, readItem func()) {
	for first := p.indent; p.isIndentedBeyond(owner); readItem() {
		if !p.isIndented(first, func(difference int) bool { return difference == 0 }) {
			p.fail("the indentation fits no line above")
			return
		}
	}
}
