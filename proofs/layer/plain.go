package layer

import "sort"

// longestCovered is the most clauses that one comment is taken to speak of. Above more,
// it is more likely a heading, and only the first clause has it.
const longestCovered = 12

// plainRules has the lines and comments of DIMACS clauses, in room that grows only
// with the places where the clauses do not follow each other a line at a time.
type plainRules struct {
	runs     []run
	comments map[int32]string // by the first clause of a run
}

// A run is clauses that start on consecutive lines.
type run struct{ clause, line int32 }

// StartRun notes that a clause starts on a line other than the one after its predecessor's.
func (l *Layer[Variable, ClauseID]) StartRun(id ClauseID, line int, comment string) {
	l.plain.runs = append(l.plain.runs, run{int32(id), int32(line)})
	if comment == "" {
		return
	}
	if l.plain.comments == nil {
		l.plain.comments = map[int32]string{}
	}
	l.plain.comments[int32(id)] = comment
}

// find returns the line 0 for a formula that comes from no file.
func (p plainRules) find(clause, clauses int32) (line int, comment string) {
	next := sort.Search(len(p.runs), func(index int) bool { return p.runs[index].clause > clause })
	if next == 0 {
		return 0, ""
	}
	start, end := p.runs[next-1], clauses+1
	if next < len(p.runs) {
		end = p.runs[next].clause
	}
	if clause == start.clause || end-start.clause <= longestCovered {
		comment = p.comments[start.clause]
	}
	return int(start.line + clause - start.clause), comment
}
