package counting

// A simplification changes what the root takes apart, and never the count. It starts
// and ends with the oracle at its root, justifies each change in the certificate,
// and takes about that many steps. It may replace the oracle.
type simplification func(c *counter, steps int64)

// The steps before the first walk, and those before the second. A walk reads the
// members afresh, so a new step needs only a place in these lists.
var (
	quickSteps    = []simplification{fixBackbone}
	thoroughSteps = []simplification{fixBackbone, vivify}
)

func (c *counter) simplify(stage []simplification, steps int64) {
	for _, step := range stage {
		step(c, steps)
	}
}

func fixBackbone(c *counter, steps int64) { c.oracle.FixBackbone(steps) }

func vivify(c *counter, steps int64) { c.oracle = c.oracle.Simplified(c.writer, steps) }
