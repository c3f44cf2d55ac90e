package base

import "fmt"

// Endless is more work or memory than any limit allows.
const Endless = 1 << 61

// A Shortfall stops a check whose tables the limits do not allow. It has the limits
// that would do, and 0 for one that does already.
type Shortfall struct{ Work, Memory int64 }

func (s Shortfall) Error() string {
	work, memory := roundedUp(s.Work), roundedUp(s.Memory)
	switch {
	case max(s.Work, s.Memory) >= Endless:
		return "the tables need more than any limit allows"
	case s.Memory == 0:
		return "the tables need a limit on work of " + work + "; raise it with proofs.Options.MaxWork"
	case s.Work == 0:
		return "the tables need a limit on memory of " + memory + "; raise it with proofs.Options.MaxMemory"
	}
	return "the tables need limits of " + work + " on work and " + memory + " on memory; raise them with proofs.Options.MaxWork and MaxMemory"
}

// roundedUp spells a number as the flags take it, in four digits at most if it can.
func roundedUp(number int64) string {
	suffix := ""
	for _, next := range []string{"k", "M", "G", "T"} {
		if number >= 10_000 {
			number, suffix = number/1000+1, next
		}
	}
	return fmt.Sprint(number, suffix)
}

// Affords charges for a job whose cost is known, if the limits allow it. Once one is
// refused, so are all later ones, and their costs are noted. The check reads on to learn
// the whole bill, but must call Settle before it relies on any job's result.
func (m *Meter) Affords(work, memory int64) bool {
	if !m.Memory.Admits(memory) {
		m.wanted = max(m.wanted, int64(m.Memory)+memory+memory/4)
	}
	if m.owed == 0 && m.wanted == 0 && work <= m.left && work < Endless {
		m.left -= work
		return true
	}
	m.owed = min(m.owed+work, Endless)
	return false
}

// Settle stops the check if a job was refused. All else has fitted in the limits, so
// they would do with the jobs' costs added.
func (m *Meter) Settle() {
	switch {
	case m.owed > m.left || m.owed == Endless:
		panic(stop{Shortfall{m.limit + m.owed, m.wanted}})
	case m.owed > 0:
		panic(stop{Shortfall{0, m.wanted}})
	}
}
