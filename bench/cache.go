package main

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
)

// cache keeps a peer's outcomes in a JSON file, by the content of the executable, the problem and the keywords.
type cache struct {
	path     string
	outcomes map[string]outcome
	hits     int
}

func openCache(path string) (*cache, error) {
	c := &cache{path: path, outcomes: map[string]outcome{}}
	text, err := os.ReadFile(path)
	if errors.Is(err, fs.ErrNotExist) {
		return c, c.save() // a path that cannot be written fails now, not after a long job
	}
	if err == nil {
		err = json.Unmarshal(text, &c.outcomes)
	}
	if err == nil && c.outcomes == nil {
		err = errors.New("want a JSON object")
	}
	if err != nil {
		return nil, fmt.Errorf("cache %s: %w", path, err)
	}
	return c, nil
}

// solve returns the job's stored outcome, or runs it and stores that. A nil cache always runs it.
func (c *cache) solve(ctx context.Context, s solver, j job) (outcome, error) {
	if c == nil {
		return s.solve(ctx, j)
	}
	key, err := cacheKey(s, j)
	if err != nil {
		return outcome{}, err
	}
	if stored := c.outcomes[key]; len(stored.Costs)+stored.Infeasible > 0 {
		c.hits++
		return stored, nil
	}
	result, err := s.solve(ctx, j)
	if err != nil {
		return result, err
	}
	c.outcomes[key] = result
	return result, c.save()
}

// save replaces the file in one step, so that an interrupt loses nothing.
func (c *cache) save() error {
	text, err := json.Marshal(c.outcomes)
	if err != nil {
		return err
	}
	draft := fmt.Sprintf("%s.%d", c.path, os.Getpid())
	if err := os.WriteFile(draft, text, 0o644); err != nil {
		return err
	}
	return os.Rename(draft, c.path)
}

func cacheKey(s solver, j job) (string, error) {
	hash := sha256.New()
	for _, path := range []string{s.path, j.problem} {
		file, err := os.Open(path)
		if err != nil {
			return "", err
		}
		_, err = io.Copy(hash, file)
		if err := errors.Join(err, file.Close()); err != nil {
			return "", err
		}
	}
	return fmt.Sprintf("%x %s", hash.Sum(nil), j.keywords.String()), nil
}
