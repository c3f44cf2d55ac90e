package main

import (
	"slices"
	"strings"
)

// HasModel reports whether the witness holds a model of the formula.
func (f *form) HasModel() bool { return f.field("model").Type == "literals" }

// HasBackdoor reports whether the witness can hold a backdoor to the class.
func (f *form) HasBackdoor() bool { return f.field("backdoor").Type == "variables" }

// HasBackdoor reports whether some witness for no can.
func (c *class) HasBackdoor() bool { return slices.ContainsFunc(c.NonMember, (*form).HasBackdoor) }

// Status returns the status that the form's rules prove of the formula, or "". It gives up
// at a rule that may change the status, and at one that may be skipped.
func (f *form) Status() string {
	for _, c := range f.Calls {
		if c.Rule.Proves != "" && c.Optional == nil {
			return c.Rule.Proves
		}
		if !c.Rule.KeepsStatus {
			break
		}
	}
	return ""
}

// SolvesByWitness reports whether solve takes its answer straight from a member's witness.
func (c *class) SolvesByWitness() bool {
	holdsNoAnswer := func(f *form) bool { return !f.HasModel() && f.field("refutation").Type != "lemmas" }
	return c.Solves && !slices.ContainsFunc(c.Member, holdsNoAnswer)
}

// SolvesByLeaf reports whether solve takes its answer from the first leaf of a member's tree.
func (c *class) SolvesByLeaf() bool { return c.Solves && !c.SolvesByWitness() }

// checkRoles confirms that the class has what the tests, solve and the search take from it.
func (c *class) checkRoles() error {
	if !c.HasDefinition && c.Shape == nil {
		return c.errorAt(c.Name.Line, "the class needs its definition by brute force, in testdata/definition.go")
	}
	if c.Enumeration == nil && c.SolvesByLeaf() {
		return c.errorAt(c.Member[0].Name.Line, `a class that solves needs an enumeration, or "model: literals" or "refutation: lemmas" in each member form`)
	}
	if c.Enumeration == nil {
		return nil
	}
	switch by := c.Enumeration.NoticedBy; {
	case by.Text == "", by.Text == "watch", by.Text == "shape" && c.Shape != nil:
		return nil
	default:
		return c.errorAt(by.Line, "a class is noticed by watch, or by shape if it has one")
	}
}

// checkConsults refuses an unknown class, and provers that would wait for each other.
func (c *class) checkConsults(path []string, byName map[string]*class) error {
	for _, name := range c.Consults {
		next, longer := byName[name.Text], append(slices.Clip(path), name.Text)
		if next == nil {
			return c.errorAt(name.Line, "unknown class %q", name)
		}
		if slices.Contains(path, name.Text) {
			return c.errorAt(name.Line, "classes consult each other in a cycle: %s", strings.Join(longer, " → "))
		}
		if err := next.checkConsults(longer, byName); err != nil {
			return err
		}
	}
	return nil
}
