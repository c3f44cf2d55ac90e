package golden_test

import (
	"cmp"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// A mutant is the verifier without one check.
type mutant struct{ folder, place, text string }

// A switcher puts a switch around each check in a file. A check is an alternative
// in a condition that leads to an error, a requirement in a condition that leads to
// acceptance, a call whose error is passed on, or the error that is left when nothing accepts.
type switcher struct {
	positions  *token.FileSet
	folder     string
	function   string
	source     string // the function whose error was last kept in err
	mutants    *[]mutant
	insertions []insertion
	guarded    []ast.Stmt // the statements that a switched condition leads to
}

type insertion struct {
	at   int
	text string
}

var (
	makesError = regexp.MustCompile(`^(fmt\.Errorf|errors\.New|malformed|(base\.)?NotInQuestion|unlessDamaged|\w\.defect)\(|^cmp\.Or\(unfinished|^err[A-Z]|^(base\.)?Err|^&(Rejection|LineTooLong)|^"`)
	lastResort = regexp.MustCompile(`^(fmt\.Errorf|errors\.New|malformed|\w\.defect)\(|^base\.ErrEvidence$`)
	predicates = []string{"Has", "has", "Holds", "Implies", "crowds", "inCore", "HasLemma", "allows", "isOpenAndDetermined", "isSame", "makesTrue"}
)

func addSwitches(t *testing.T, path string, mutants *[]mutant) []byte {
	text, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	s := switcher{positions: token.NewFileSet(), folder: filepath.Dir(path), mutants: mutants}
	file, err := parser.ParseFile(s.positions, filepath.Base(s.folder)+"/"+filepath.Base(path), text, 0)
	if err != nil {
		t.Fatal(err)
	}
	ast.Inspect(file, s.visit)
	slices.SortStableFunc(s.insertions, func(a, b insertion) int { return cmp.Compare(b.at, a.at) })
	for _, each := range s.insertions {
		text = slices.Insert(text, each.at, []byte(each.text)...)
	}
	return text
}

func (s *switcher) visit(node ast.Node) bool {
	switch node := node.(type) {
	case *ast.FuncDecl:
		if s.function = node.Name.Name; s.function == "Write" {
			return false // the verifier only reads
		}
		if results := node.Type.Results; results != nil && results.NumFields() == 1 && types.ExprString(results.List[0].Type) == "error" {
			s.tailCalls(node.Body)
		}
	case *ast.AssignStmt:
		s.noteSource(node)
	case *ast.CallExpr:
		if types.ExprString(node.Fun) == "v.passes" {
			s.wrap(node.Args[1], fmt.Sprintf("mute(%d, ", len(*s.mutants)), ")")
		}
	case *ast.IfStmt:
		s.noteSource(node.Init)
		if s.rejects(node.Body.List) {
			s.force(node.Cond, false)
		} else if accepts(node.Body.List) && len(parts(node.Cond, true)) > 1 {
			s.force(node.Cond, true)
		}
	case *ast.SwitchStmt:
		for _, branch := range node.Body.List {
			if branch := branch.(*ast.CaseClause); node.Tag == nil {
				for _, condition := range branch.List {
					if s.rejects(branch.Body) || strings.HasPrefix(types.ExprString(condition), "base.CountSet") {
						s.force(condition, false)
					} else if strings.Contains(types.ExprString(condition), "== certificate.") && len(parts(condition, true)) > 1 {
						s.force(condition, true)
					}
				}
			}
		}
	case *ast.ReturnStmt:
		if slices.Contains(predicates, s.function) && types.ExprString(node.Results[0]) != "false" {
			s.force(node.Results[0], true)
		} else if count := len(node.Results); count > 0 && !slices.Contains(s.guarded, ast.Stmt(node)) {
			if last := node.Results[count-1]; lastResort.MatchString(types.ExprString(last)) {
				s.wrap(last, fmt.Sprintf("mute(%d, ", len(*s.mutants)), ")")
			}
		}
	}
	return true
}

// noteSource lets the checks "err != nil" of one function be told apart.
func (s *switcher) noteSource(statement ast.Stmt) {
	if assignment, is := statement.(*ast.AssignStmt); is && types.ExprString(assignment.Lhs[len(assignment.Lhs)-1]) == "err" {
		s.source, _, _ = strings.Cut(types.ExprString(assignment.Rhs[0]), "(")
	}
}

// rejects reports whether the statements end by returning or setting an error.
func (s *switcher) rejects(body []ast.Stmt) bool {
	if len(body) == 0 {
		return false
	}
	switch last := body[len(body)-1].(type) {
	case *ast.ReturnStmt:
		if len(last.Results) == 0 {
			return false
		}
		result := types.ExprString(last.Results[len(last.Results)-1])
		s.guarded = append(s.guarded, last)
		return len(body) == 1 && (result == "err" || result == "false") || makesError.MatchString(result)
	case *ast.AssignStmt:
		target := types.ExprString(last.Lhs[0])
		return target == "p.failed" || (target == "err" || target == "reason") && makesError.MatchString(types.ExprString(last.Rhs[0]))
	case *ast.ExprStmt:
		return strings.HasPrefix(types.ExprString(last.X), "panic(stop")
	}
	return false
}

// accepts reports whether the statements do nothing but accept.
func accepts(body []ast.Stmt) bool {
	if len(body) != 1 {
		return false
	}
	ending, is := body[0].(*ast.ReturnStmt)
	return is && len(ending.Results) == 1 && slices.Contains([]string{"nil", "true"}, types.ExprString(ending.Results[0]))
}

func (s *switcher) tailCalls(body *ast.BlockStmt) {
	ast.Inspect(body, func(node ast.Node) bool {
		if ending, is := node.(*ast.ReturnStmt); is {
			_, isCall := ending.Results[0].(*ast.CallExpr)
			if text := types.ExprString(ending.Results[0]); text == "err" || isCall && !makesError.MatchString(text) {
				if text != "err" || node == body.List[len(body.List)-1] {
					s.wrap(ending.Results[0], fmt.Sprintf("mute(%d, ", len(*s.mutants)), ")")
				}
			}
			return false
		}
		_, isLiteral := node.(*ast.FuncLit)
		return !isLiteral
	})
}

// A part is a piece of a condition, with the value that weakens the whole.
type part struct {
	ast.Expr
	value bool
}

// parts splits a condition so that forcing any one part moves it towards the value.
func parts(condition ast.Expr, value bool) []part {
	switch e := ast.Unparen(condition).(type) {
	case *ast.UnaryExpr:
		if inner := parts(e.X, !value); e.Op == token.NOT && len(inner) > 1 {
			return inner
		}
	case *ast.BinaryExpr:
		if e.Op != token.LAND && e.Op != token.LOR {
			break
		}
		left, right := parts(e.X, value), parts(e.Y, value)
		switch {
		case (e.Op == token.LAND) == value, len(left) > 1 && len(right) > 1:
			return append(left, right...)
		case len(left) > 1:
			return left
		case len(right) > 1:
			return right
		}
	}
	return []part{{condition, value}}
}

func (s *switcher) force(condition ast.Expr, value bool) {
	for _, p := range parts(condition, value) {
		if p.value {
			s.wrap(p.Expr, fmt.Sprintf("(mutant == %d || (", len(*s.mutants)), "))")
		} else {
			s.wrap(p.Expr, fmt.Sprintf("(mutant != %d && (", len(*s.mutants)), "))")
		}
	}
}

func (s *switcher) wrap(e ast.Expr, before, after string) {
	start := s.positions.Position(e.Pos())
	text := types.ExprString(e)
	if text == "err != nil" {
		text = "the error of " + s.source
	}
	*s.mutants = append(*s.mutants, mutant{s.folder, fmt.Sprintf("%s:%d", start.Filename, start.Line), s.function + ": " + text})
	s.insertions = append(s.insertions, insertion{start.Offset, before}, insertion{s.positions.Position(e.End()).Offset, after})
}
