package main

import (
	"cmp"
	"slices"
	"strings"
)

// link resolves the implications, and returns the classes in the order in which
// people read them: those of plain classify first, and each before those that it implies.
func link(classes []*class) ([]*class, error) {
	byName := map[string]*class{}
	for _, c := range classes {
		if other := byName[c.Name.Text]; other != nil {
			return nil, c.errorAt(c.Name.Line, "%s declares the class %s too", other.file, c.Name)
		}
		byName[c.Name.Text] = c
	}
	for _, c := range classes {
		if err := c.reach(c, []string{c.Name.Text}, byName); err != nil {
			return nil, err
		}
	}
	for _, c := range classes {
		if err := c.checkConsults([]string{c.Name.Text}, byName); err != nil {
			return nil, err
		}
	}
	var ordered []*class
	var place func(*class)
	place = func(c *class) {
		if slices.Contains(ordered, c) {
			return
		}
		for _, other := range classes {
			if slices.Contains(other.Closure, c) {
				place(other)
			}
		}
		ordered = append(ordered, c)
	}
	// Placing the widest classes first keeps each family together.
	widest := slices.Clone(classes)
	slices.SortStableFunc(widest, func(a, b *class) int { return cmp.Compare(b.narrower(classes), a.narrower(classes)) })
	plain := slices.DeleteFunc(slices.Clone(widest), func(c *class) bool { return !c.IsPlain() })
	for _, c := range slices.Concat(plain, widest) {
		place(c)
	}
	return ordered, nil
}

// narrower counts the classes that imply this one. For a class of plain classify only
// its like count, so that no other class can change the order of that list.
func (c *class) narrower(classes []*class) (count int) {
	for _, other := range classes {
		if slices.Contains(other.Closure, c) && (other.IsPlain() || !c.IsPlain()) {
			count++
		}
	}
	return count
}

// reach adds what the class at the end of the path implies to c's closure.
func (c *class) reach(at *class, path []string, byName map[string]*class) error {
	for _, name := range at.Implies {
		next, longer := byName[name.Text], append(slices.Clip(path), name.Text)
		switch {
		case next == nil:
			return at.errorAt(name.Line, "unknown class %q", name)
		case slices.Contains(path, name.Text):
			return at.errorAt(name.Line, "a cycle of implications: %s", strings.Join(longer, " → "))
		case !slices.Contains(c.Closure, next):
			c.Closure = append(c.Closure, next)
			if err := c.reach(next, longer, byName); err != nil {
				return err
			}
		}
	}
	return nil
}
