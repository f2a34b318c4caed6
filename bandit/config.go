package bandit

import (
	"errors"
	"fmt"
)

// Policy is a rule for choosing a city's arms.
type Policy uint8

const (
	// Epsilon makes each pull at random with probability Config.Epsilon, and otherwise as M does.
	Epsilon Policy = iota
	// M pulls the arms with the largest M-values. Ties go to the smaller alpha.
	M
	// Alpha pulls the arms with the smallest alpha, which are LKH's fixed candidates.
	Alpha
)

// String returns the policy's name as BANDIT_POLICIES spells it.
func (p Policy) String() string {
	switch p {
	case Epsilon:
		return "EPSILON"
	case M:
		return "M"
	case Alpha:
		return "ALPHA"
	}
	return fmt.Sprintf("Policy(%d)", uint8(p))
}

// Config holds the paper's parameters.
type Config struct {
	Pulls        int      // N_arm: arms pulled per city and trial; at least 1
	Pool         int      // C_max: a city gets one more pull for each arm beyond this many; 0 means never
	Epsilon      float64  // the chance that a pull of the Epsilon policy explores; 0 to 1
	Lambda       float64  // the weight of the newest reward in an M-value; 0 to 1
	SwitchTrials int      // T_type: trials without improvement before the next policy; at least 1
	Policies     []Policy // the rotation, from its first entry; not empty
}

func (c Config) validate() error {
	switch {
	case c.Pulls < 1:
		return fmt.Errorf("bandit: %d pulls per city, want at least 1", c.Pulls)
	case !isFraction(c.Epsilon):
		return fmt.Errorf("bandit: epsilon is %g, want 0 to 1", c.Epsilon)
	case !isFraction(c.Lambda):
		return fmt.Errorf("bandit: lambda is %g, want 0 to 1", c.Lambda)
	case c.SwitchTrials < 1:
		return fmt.Errorf("bandit: %d trials before a switch of policy, want at least 1", c.SwitchTrials)
	case len(c.Policies) == 0:
		return errors.New("bandit: no policy given")
	}
	for _, p := range c.Policies {
		if p > Alpha {
			return fmt.Errorf("bandit: unknown policy %d", uint8(p))
		}
	}
	return nil
}

// pullsFor is the number of pulls of a city. Edges that were added to a full pool crowd out no others.
func (c Config) pullsFor(arms int) int {
	if c.Pool > 0 && arms > c.Pool {
		return min(arms, c.Pulls+arms-c.Pool)
	}
	return min(arms, c.Pulls)
}

// isFraction is false for NaN too.
func isFraction(x float64) bool { return x >= 0 && x <= 1 }
