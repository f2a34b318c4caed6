// Package ilk is iterated Lin-Kernighan search, with a multi-armed bandit at each node that chooses the candidate edges
// of each trial (Wang et al.).
//
// Lin-Kernighan search (package lk) ends at a local optimum. Iterating it means: perturb the best tour, search again,
// and keep the result if it is better. One such round is a trial. The search adds only candidate edges, and its time
// grows steeply with their number, so the lists must be short; but a short list that lacks an edge of the optimal tour
// keeps the search from that tour in every trial. The bandit's answer is a longer list, the pool, of which each trial
// uses a few edges, chosen by how earlier trials fared with them.
//
//	        pool of node a, by alpha:   b   c   d   e   f   g   h     the arms
//	        pulled for this trial:      b   c       e   f       h
//	                                              |
//	                                              v
//	best tour --> perturb --> start tour --> Lin-Kernighan --> local optimum --> reward the arms
//	    ^                                                           |
//	    +------------- keep if better <------- merge with the best -+
//
// # From the paper to the code
//
// Search.trial is the body of the loop of Algorithm 2 (Wang et al., section 4.2). The arithmetic of the bandits is in
// the public package bandit, which knows arms only by number; this package maps them to edges.
//
//	In the paper                              Here
//	line 1      pools of C_max edges          package preprocess; Config.Bandit.Pool
//	line 2      L(R*) = infinity              run.WorstPrice
//	lines 3-5   t, bandtype and M are 0       bandit.New, called by newPaperRule
//	lines 6, 19 MaxTrials, MaxTime            Search.Trials, run.State.Over
//	line 7      ChooseInitialTour             Search.chooseStartTour
//	line 8      CallBandit (Algorithm 1)      arms.pull, bandit.Bandit.Pull
//	line 9      LinKernighan                  Search.descend, lk.Optimizer.Optimize
//	line 10     UpdateM (equations 2 and 3)   paperRule.endTrial, bandit.Bandit.Update
//	lines 11-12 R* = R if shorter             run.State.Offer
//	lines 13-18 t, and the next bandtype      bandit.Bandit.Update
//	R, R*                                     run.State.Tour, run.State.Best
//	E_cand                                    lk.Optimizer.Arcs
//	N_arm, T_type, epsilon, lambda            Config.Bandit: Pulls, SwitchTrials, Epsilon, Lambda
//
// Every pulled arm gets the same reward, r = L(R*) - L(R), and its value becomes M = (1-lambda) M + lambda r. Few
// trials beat the best tour, so few rewards are positive, and an arm that was never pulled, still at 0, looks good.
// Three policies take turns, the next one after T_type trials without a better tour: epsilon-greedy, M-greedy, and
// alpha-greedy, which is the fixed list of the plain search.
//
// # Where the paper is silent, or this code departs from it
//
//   - Alpha-greedy takes the smallest alpha values; the paper's "largest" is a slip. Ties in M go to the smaller alpha.
//   - The first trial has no R*, so it changes no M-value.
//   - The pulled edges are tried in the order of their alpha values. The two edges of the best tour come before them,
//     pulled or not: a trial must be able to put back what its start tour lost.
//   - Under constraints, where two penalties differ they give the sign of the reward, and the costs its size.
//   - Each local optimum is merged with the best tour, after the reward and before the comparison of line 11.
//   - A run remembers the hashes of its local optima (Helsgaun 2000, section 5.4). A kicked trial that comes back to
//     one kicks afresh, and after many such trials in a row one starts from a random walk.
//
// # Variations
//
// The credit rule is a bandit of our own, which rewards each edge for what that edge did. With backbone trials, the
// edges of the first few local optima replace the pools. On large problems a trial on the whole tour costs more than
// it is likely to gain, and local kicks, which cost only what they change, take its place.
//
// # Invariants and cost
//
// Every tour holds every fixed edge. All random draws come from the run's source, in an order that depends on nothing
// else, so a seed gives one result. Between trials, a Search keeps the bandit, the hashes and the backbone; Buffers
// keep nothing that a later run could notice.
//
// Apart from the Lin-Kernighan search, which takes most of the time, a trial is a few passes over the nodes and their
// pools. That search starts only from the edges in which the start tour differs from the best one, if it is restricted.
//
// # Files
//
//	config.go       Config, and the Buffers of a thread
//	search.go       Search: the trials
//	short.go        the short search, and local kicks
//	arms.go         from pulled arms to the optimizer's candidate edges
//	paper_rule.go   the paper's reward
//	credit_rule.go  the credit rule's rewards
//	backbone.go     the union of the first local optima
package ilk
