package checked

import (
	"context"
	"io"
	"iter"

	"github.com/satcert/satcert/proofs"
	"github.com/satcert/satcert/proofs/certificate"
	"github.com/satcert/satcert/proofs/cnf"
)

// Items is Stream as a sequence: it yields the item of each checked line that has one.
// The archive may be nil. If the context ends before the list does, the last value is
// its error.
func Items[Line certificate.Line, Item any](ctx context.Context, formula *cnf.Formula, archive io.Writer, prove func(context.Context, io.Writer) error, itemOf func(Line) (Item, bool)) iter.Seq2[Item, error] {
	if archive == nil {
		archive = io.Discard
	}
	return func(yield func(Item, error) bool) {
		more := true
		options := proofs.Options{OnLine: func(line certificate.Line) error {
			if item, hasItem := itemOf(line.(Line)); hasItem {
				more = yield(item, nil)
			}
			if !more {
				return ErrUnread
			}
			return nil
		}}
		report, err := Stream(ctx, formula, archive, options, prove)
		if err == nil && report.Result.Ending() != certificate.EndComplete && report.Result.Ending() != certificate.EndLimit {
			err = ctx.Err()
		}
		if more && err != nil {
			var none Item
			yield(none, err)
		}
	}
}
