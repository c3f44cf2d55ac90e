package counts

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/big"
	"reflect"
	"slices"

	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
	"github.com/satcert/satcert/proofs/internal/base"
)

// A lister checks a count, and then that each line has the model that is due. Each
// comes out of the checked graph, so it is a model without a look at the clauses.
type lister struct {
	counter *counter
	options base.Options
	picker  picker
	cursor  *cursor
	due     uint64 // how many models a complete certificate has
	given   []cnf.Literal
	result  certificate.ListResult
}

// A picker says which models of the graph are due.
type picker interface {
	// start returns how many are, once the result has its Total. It may set First.
	start(*certificate.ListResult) *big.Int
	// pick moves the cursor to the model that follows those listed.
	pick(*certificate.ListResult, *cursor, *certificate.Node)
}

func newLister(v *base.View, projection []cnf.Variable, options base.Options, p picker) (*lister, error) {
	c, err := newCounter(v, projection, math.MaxInt)
	if err != nil {
		return nil, err
	}
	c.needsShown = true
	return &lister{counter: c, options: options, picker: p, cursor: newCursor(v.Meter, c.isShown)}, nil
}

// Line checks one line. Such a line has no steps, so the step is always 0.
func (l *lister) Line(line *certificate.ListLine) (step int, err error) {
	switch {
	case line.Model != nil && !isEmpty(line.Count()):
		err = errors.New("a line with a model has no other field")
	case line.Model != nil:
		err = l.model(line.Model)
	case l.counter.closed && (l.counter.isExact || !line.Restart):
		err = l.end(*line.Count())
	default:
		err = l.count(line.Count())
	}
	return 0, err
}

func isEmpty(line *certificate.CountLine) bool { return reflect.ValueOf(line).Elem().IsZero() }

func (l *lister) count(line *certificate.CountLine) error {
	if line.Class != "" {
		return errClosedForm
	}
	if isCounted, err := l.counter.isCountedBy(line); !isCounted {
		return err
	}
	graph := l.counter.graph.finished()
	graph.Order = orderOf(graph)
	l.result.Total, l.result.Order = graph.Root.Models, graph.Order
	l.due = math.MaxUint64 // which no file reaches
	if due := l.picker.start(&l.result); due.IsUint64() {
		l.due = due.Uint64()
	}
	if l.options.OnCounted != nil {
		l.options.OnCounted(&certificate.CountResult{Models: graph.Root.Models, Graph: graph})
	}
	return nil
}

func (l *lister) model(text certificate.ModelText) (err error) {
	if l.result.Total == nil {
		return errors.New("a model may come only after an exact count")
	}
	if l.result.Listed == l.due {
		return fmt.Errorf("there are more models than the %d that are due", l.due)
	}
	if l.given, err = text.Literals(l.given); err != nil {
		return err
	}
	if len(l.given) != len(l.cursor.model) {
		return fmt.Errorf("the model has %d literals, for %d shown variables", len(l.given), len(l.cursor.model))
	}
	l.picker.pick(&l.result, l.cursor, l.counter.graph.finished().Root)
	if !slices.Equal(l.given, l.cursor.model) {
		return errors.New("this is not the model that is due: " + firstDifference(l.given, l.cursor.model))
	}
	l.result.Listed++
	if l.options.OnModel == nil {
		return nil
	}
	return l.options.OnModel(l.given)
}

func firstDifference(given, due []cnf.Literal) string {
	place := 0
	for given[place] == due[place] {
		place++
	}
	return fmt.Sprintf("it has %d in place of %d", given[place], due[place])
}

func (l *lister) end(line certificate.CountLine) error {
	ending, models := line.End, line.Models
	line.End, line.Models = "", ""
	if ending == "" || !isEmpty(&line) {
		return errors.New("once the root is closed, a line has a model or is the end line")
	}
	if err := base.IsEnding(ending); err != nil {
		return err
	}
	if ending == certificate.EndComplete && (l.result.Total == nil || l.result.Listed != l.due) {
		return errors.New("the end line says complete, but models are left out")
	}
	if err := base.IsCount(models, new(big.Int).SetUint64(l.result.Listed)); err != nil {
		return err
	}
	l.result.End = ending
	return nil
}

// Ended reports whether the end line has been checked.
func (l *lister) Ended() bool { return l.result.End != "" }

// Result returns what the lines so far have established, as a *certificate.ListResult.
func (l *lister) Result() certificate.Result { return new(l.result) }

// Listing starts on the lines that follow the header.
func Listing(v *base.View, header *certificate.Listing, options base.Options) (_ *lister, err error) {
	if err := base.IsShard(header.Shard); err != nil {
		return nil, err
	}
	r := run{shard: *cmp.Or(header.Shard, &certificate.Shard{Count: 1}), skip: new(big.Int)}
	if header.Skip != "" {
		if r.skip, err = base.Positive(header.Skip); err != nil {
			return nil, fmt.Errorf("skip: %w", err)
		}
	}
	return newLister(v, header.Projection, options, r)
}

// A run picks consecutive models, which are therefore distinct.
type run struct {
	shard certificate.Shard
	skip  *big.Int
}

// ShardStart returns the first index of a shard, which is where the one before it stops.
func ShardStart(total *big.Int, index, count int) *big.Int {
	start := new(big.Int).Mul(total, big.NewInt(int64(index)))
	return start.Quo(start, big.NewInt(int64(count)))
}

func (r run) start(result *certificate.ListResult) *big.Int {
	first, stop := ShardStart(result.Total, r.shard.Index, r.shard.Count), ShardStart(result.Total, r.shard.Index+1, r.shard.Count)
	first.Add(first, r.skip)
	if first.Cmp(stop) > 0 {
		first.Set(stop)
	}
	result.First = first
	return stop.Sub(stop, first)
}

func (r run) pick(result *certificate.ListResult, c *cursor, root *certificate.Node) {
	if result.Listed == 0 {
		c.seek(root, result.First)
	} else {
		c.next(root)
	}
}
