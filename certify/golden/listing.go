package golden

import (
	"fmt"

	"github.com/satcert/satcert/proofs/certificate"
)

// OnSample leaves the models out: another graph of the same formula gives a seed others.
func (f *factFinder) OnSample(d *certificate.Sample) { f.add("the projection", fmt.Sprint(d.Projection)) }

func (f *factFinder) OnListing(d *certificate.Listing) { f.add("the projection", fmt.Sprint(d.Projection)) }
