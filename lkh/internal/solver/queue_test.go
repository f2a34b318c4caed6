package solver

import (
	"fmt"
	"testing"
	"testing/synctest"
	"time"

	"github.com/bandlkh/bandlkh/lkh/internal/event"
	"github.com/bandlkh/bandlkh/lkh/internal/tsp/run"
)

func TestOnlyTheLastTourOfABurstIsPassedOn(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		q := newEventQueue(true)
		improve := func(cost int64, pause time.Duration) {
			q.PostBest(event.Improved{Cost: cost}, []int32{int32(cost)})
			time.Sleep(pause)
		}
		go func() {
			improve(9, checkpointDelay/4)
			improve(8, 2*checkpointDelay)
			improve(7, checkpointDelay/4)
			q.Post(event.Failed{})
			improve(6, checkpointDelay/4)
			q.close()
		}()
		var story string
		err := q.drain(func(e event.Event) error {
			improved, _ := e.(event.Improved)
			story += fmt.Sprint(improved.Cost)
			return nil
		}, func(saved run.PricedTour) error {
			story += fmt.Sprint(saved.Tour)
			return nil
		})
		if want := "98[8]7[7]06[6]"; err != nil || story != want {
			t.Errorf("got %s, %v; want %s", story, err, want)
		}
	})
}
