// Package bound computes the Held-Karp lower bound on the length of a tour, and from it the alpha-nearness of
// edges, which tells the search which few edges of each node are worth trying.
//
// The bound and its ascent are due to Held and Karp (1970, 1971). Alpha-nearness, the choice of the special node
// and the notation are from section 4.1 of Helsgaun 2000, which is "the paper" below.
//
// # 1-trees
//
// A 1-tree is a spanning tree of all nodes but one, the special node, plus two edges of that node. It has n edges
// and one cycle. A tour is a 1-tree in which every node has degree 2, so the minimum 1-tree costs no more than the
// shortest tour. Unlike that tour it is easy to find. Take a minimum spanning tree of all nodes, and give one leaf
// its second-cheapest edge too. Any leaf gives a valid bound, so we take the one whose second edge costs most.
//
// Here are four nodes; the edge AC, of weight 80, is not drawn. The tour ABCD has length 180, the 1-tree 160.
//
//	   the graph           its minimum 1-tree
//
//	A--40--B--40--C         A------B------C       special node: A
//	 \     |     /           \     |
//	  50   30  50             \    |              degrees: A 2, B 3, C 1, D 2
//	    \  |  /                 \  |
//	       D                       D
//
// # Pi values
//
// Give each node a a penalty pi[a], and add it to the weight of all its edges:
//
//	cost(a, b) = weight(a, b) + pi[a] + pi[b]
//
// A tour has two edges at every node, so every tour grows by the same 2*sum(pi), and the shortest stays the
// shortest. A 1-tree pays a node's penalty as often as its degree, so the minimum 1-tree does change. For any pi,
//
//	w(pi) = cost of the minimum 1-tree - 2*sum(pi)
//
// is a lower bound on every tour. This is the Lagrangian relaxation of the constraints "degree = 2", with pi as
// the multipliers. The Held-Karp bound is the maximum of w over all pi.
//
// # Subgradient ascent
//
// Each 1-tree makes a linear function of pi, its weight plus the sum of (degree[a]-2)*pi[a]. For a given special node
// w is the minimum of them all, and so is concave and piecewise linear. The minimum 1-tree's degrees, less 2 each, are
// a subgradient of it. A step that way makes the edges of a node of high degree cost more, and those of a leaf less:
//
//	pi[a] += stepSize * (degree[a] - 2)
//
// Above, a step of size 15 gives pi[B] = 15 and pi[C] = -15:
//
//	   the costs           their minimum 1-tree
//
//	A--55--B--40--C         A------B------C       w = 180
//	 \     |     /           \           /
//	  50   45  35             \         /         Every degree is 2: the subgradient
//	    \  |  /                 \     /           is zero, and this tour is optimal.
//	       D                       D
//
// That is rare in a large problem. There the ascent ends with a 1-tree that is nearly a tour, and with a bound that
// is typically within 1% of the optimum (Helsgaun 2000). A single step may lower w, so the best pi is kept aside.
//
// # Alpha-nearness
//
// The alpha value of an edge is how much the minimum 1-tree's cost rises if it must hold that edge. Adding the edge
// closes a cycle with the tree path between its ends, and the best edge to remove is the costliest on that path.
// Call its cost beta:
//
//	alpha(a, b) = cost(a, b) - beta(a, b)
//
// An edge of the special node replaces that node's second edge instead. In the first 1-tree above, CD would replace
// BC, so its alpha is 50 - 40 = 10, and AC would replace AD, so its alpha is 80 - 50 = 30.
//
// Alpha is 0 for the tree's own edges and never negative. It predicts the edges of an optimal tour better than weight
// does: a long edge between two clusters has a small alpha, since the tree must bridge that gap in any case. It
// predicts better still after an ascent, which is why the ascent is worth its time even where nobody wants the bound.
//
// # Where this code departs from the paper
//
// Helsgaun keeps the step size constant for a period and then halves both. [Ascend] takes a set number of steps
// whose size falls geometrically, with Nesterov's momentum to damp the zigzag between 1-trees, and ends each period at
// a moving average of the pi values. Whole clusters of nodes take steps of their own (clusters.go), and a directed
// graph starts from the duals of the assignment problem (assignment.go).
//
// As in section 5.5 of the paper, the steps are taken on a subgraph, whose 1-trees are cheap but bound only its own
// tours. Here the subgraph starts with far fewer edges, and grows. Each period of steps ends by pricing: finding the
// minimum 1-tree of the complete graph for the period's best pi. That gives a valid bound, and shows which edges the
// subgraph lacks. A period that lacked important ones, or that ended too soon, is repeated.
//
//	1-tree of the complete graph ---> add its edges and the alpha-nearest ones to the subgraph
//	            ^                                           |
//	            +------ best pi <--- a period of steps <----+
//
// The paper finds all n*n alpha values by dynamic programming. Here beta is a range maximum (beta.go), which lets a
// search of the k-d tree rule out a whole box of nodes at once (alphasearch.go). The same search prices (pricing.go).
//
// # Invariants
//
//   - Costs, pi values, alphas and bounds are integers in the graph's cost unit, the weight times Graph.Scale.
//     Floating point only chooses pi, so rounding can weaken a bound but never make it wrong.
//   - Every bound that is returned or reported holds for the complete graph.
//   - A 1-tree holds every fixed edge, and otherwise only free edges. Neither alpha nor beta removes a fixed edge.
//   - Results do not depend on the number of threads or on the processor. Only a deadline or the end of the
//     context makes them depend on the clock.
//
// # Cost
//
// A step takes O(m log n) time on a subgraph of m edges. Pricing usually takes one search. On a matrix that takes
// O(n*n) time, and with a k-d tree each leaf visits a few boxes on ordinary inputs. The assignment problem takes
// O(n*n*n) time at worst. Space is O(m + n log n). Searches and steps use several threads, and count a parallel.Effort.
//
// # Files
//
//	onetree.go        the minimum 1-tree of the complete graph
//	pricing.go        its spanning tree, from one that is nearly minimal
//	kruskal.go        the minimum spanning tree of a list of edges
//	edgesearch.go     the second edge of a leaf
//	beta.go           the costliest edge on a tree path, in constant time
//	alpha.go          alpha values, and each node's alpha-nearest neighbours
//	alphasearch.go    the search for those
//	ascent.go         the subgradient ascent, period by period
//	period.go         its steps
//	stepsize.go       their size
//	clusters.go       their direction
//	blocks.go         more of it, for directed and hard problems
//	subgraph.go       their 1-trees, where most of the time goes
//	region.go         the division of a 1-tree's work among threads
//	boruvka.go        the spanning tree of a region
//	assignment.go     the ascent's start in a directed graph
//	depots.go         its start where the depot has copies
//	ascent_sparse.go  the ascent for a graph that is given as a list of edges
//	effort.go         the count of work and span
package bound
