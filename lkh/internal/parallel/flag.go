package parallel

import (
	"context"
	"sync/atomic"
)

// Flag is set once ctx ends, and is cheaper to ask. Call release when it is no longer needed.
func Flag(ctx context.Context) (stop *atomic.Bool, release func() bool) {
	stop = new(atomic.Bool)
	stop.Store(ctx.Err() != nil)
	return stop, context.AfterFunc(ctx, func() { stop.Store(true) })
}
