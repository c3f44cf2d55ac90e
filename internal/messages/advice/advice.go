// Package advice lets a message name an option to a Go program and a flag to a user
// of the command.
//
// A library's message ends in "; " and one of the pieces of advice declared here.
// Only such an ending is ever reworded. Users' text, such as a file's name, stands
// before the cause or in quotes, so it is never the ending.
package advice

import (
	"context"
	"errors"
	"strings"

	"github.com/satcert/satcert/proofs"
)

// The advice, each in the library's words and in the command's.
var (
	RaiseBudget               = declare("raise it with the option Budget", "raise it with --budget")
	RaiseTimeout              = declare("give the context a later deadline", "raise it with --timeout")
	RaiseMaxUnpacked          = declare("raise it with certify.OpenOptions.MaxUnpacked", "raise it with --max-unpacked")
	LeaveOutClass             = declare("leave out the option Class to enumerate by search", "leave out --class to enumerate by search")
	LeaveOutClassOrProjection = declare("leave out the option Class or Projection", "leave out --class, or add --no-projection")
	SaySamples                = declare("if these are samples, set Claims.Samples", "if these are samples, give --samples or the key samples")
	NameProofFormat           = declare("say which with Claims.ProofFormat", "say which with --proof-format, or the key proof-format")

	// The trusted base imports nothing of ours, so it spells these out itself.
	_ = declare("raise it with proofs.Options.MaxWork", "raise it with --max-work")
	_ = declare("raise it with proofs.Options.MaxMemory", "raise it with --max-memory")
	_ = declare("raise them with proofs.Options.MaxWork and MaxMemory", "raise them with --max-work and --max-memory")
	_ = declare("give it with proofs.Options.Against", "give it with --against")
	_ = declare("raise it with proofs.Options.MaxLine", "raise it with --max-line")
	_ = declare("raise it with cnf.ReadOptions.MaxVariables", "raise it with --max-variables")
)

// AssumeFlag is for advice that holds users' literals, and so cannot be declared whole.
// It is worded only where NamesFlags holds.
const AssumeFlag = "--assume"

const separator = "; "

var byFlag = map[string]string{}

func declare(withOption, withFlag string) string {
	byFlag[withOption] = withFlag
	return withOption
}

type flagsKey struct{}

// WithFlags returns the context of a command, under which advice names flags.
func WithFlags(ctx context.Context) context.Context { return context.WithValue(ctx, flagsKey{}, true) }

// NamesFlags reports whether the context is that of a command.
func NamesFlags(ctx context.Context) bool { return ctx.Value(flagsKey{}) != nil }

// A Setting is an option and its flag, for the middle of a message.
type Setting struct{ option, flag string }

// The settings.
var (
	NoProjection = Setting{"the option NoProjection", "--no-projection"}
	ShowAndHide  = Setting{"the options Show and Hide", "--show and --hide"}
)

// In returns what whoever made the context calls the setting.
func (s Setting) In(ctx context.Context) string {
	if NamesFlags(ctx) {
		return s.flag
	}
	return s.option
}

// For words a message of satcert's own for whoever made the context. The command
// does so for the errors that reach it. A library does so itself for a message that
// it stores as data, such as the reason for a verdict.
func For(ctx context.Context, message string) string {
	start := strings.LastIndex(message, separator)
	if start < 0 || !NamesFlags(ctx) {
		return message
	}
	start += len(separator)
	if withFlag, isAdvice := byFlag[message[start:]]; isAdvice {
		return message[:start] + withFlag
	}
	return message
}

// IsStop reports whether an error says only that work was left unfinished, by a limit, a deadline or a signal.
func IsStop(err error) bool {
	return errors.Is(err, proofs.ErrUnfinished) || errors.Is(err, context.DeadlineExceeded) || errors.Is(err, context.Canceled)
}

// Explain is For an error's message, with plain words for a context's end.
func Explain(ctx context.Context, err error) string {
	message := err.Error()
	if _, isRejection := errors.AsType[*proofs.Rejection](err); isRejection {
		return message // it gives no advice, and may end in a certificate's text
	}
	if before, ends := strings.CutSuffix(message, context.DeadlineExceeded.Error()); ends {
		message = before + "the time ran out" + separator + RaiseTimeout
	} else if before, ends := strings.CutSuffix(message, context.Canceled.Error()); ends {
		message = before + "interrupted"
	}
	return For(ctx, message)
}

// ExplainUnfinished is Explain for a report that has already called the check undecided.
func ExplainUnfinished(ctx context.Context, verdict error) string {
	return strings.Replace(Explain(ctx, verdict), proofs.ErrUnfinished.Error()+": ", "", 1)
}
