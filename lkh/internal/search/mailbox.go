package search

import (
	"sync"
	"time"
)

// improvement is a trial that beat the best tour of its run.
type improvement struct {
	trial  int
	length int64
	time   time.Duration
	// tour is nil if nobody wants it, or if a better one is waiting behind it.
	tour []int32
}

// outcome is how a run ended. Its tour is nil if it never began.
type outcome struct {
	tour     []int32
	length   int64
	trials   int
	time     time.Duration
	timedOut bool
	err      error
}

// mailbox holds a run's news until it is that run's turn to be reported.
type mailbox struct {
	run int
	// signal fires when there is news, and closes once outcome is set.
	signal  chan struct{}
	outcome outcome

	mutex sync.Mutex
	news  []improvement
}

func newMailbox(run int) *mailbox { return &mailbox{run: run, signal: make(chan struct{}, 1)} }

func (m *mailbox) post(news improvement) {
	m.mutex.Lock()
	if len(m.news) > 0 {
		m.news[len(m.news)-1].tour = nil
	}
	m.news = append(m.news, news)
	m.mutex.Unlock()
	select {
	case m.signal <- struct{}{}:
	default:
	}
}

// deliver passes on the news as it comes, until the run ends.
func (m *mailbox) deliver(report func(improvement) error) error {
	for open := true; open; {
		_, open = <-m.signal
		m.mutex.Lock()
		news := m.news
		m.news = nil
		m.mutex.Unlock()
		for _, item := range news {
			if err := report(item); err != nil {
				return err
			}
		}
	}
	return nil
}
