package main

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"strings"
	"time"
)

// On Linux a child's peak memory starts at its parent's peak, and this program
// grows as it reads formulas. So a fresh, small copy of it starts each measured
// process. This variable holds the command for that copy.
const launcherVariable = "SATCERT_BENCHMARK_LAUNCH"

// serveIfLauncher does not return if this process is such a copy.
func serveIfLauncher(ctx context.Context) {
	request, isLauncher := os.LookupEnv(launcherVariable)
	if !isLauncher {
		return
	}
	os.Unsetenv(launcherVariable)
	if err := serve(ctx, request); err != nil {
		fmt.Fprint(os.Stderr, err)
		os.Exit(1)
	}
	os.Exit(0)
}

func serve(ctx context.Context, request string) error {
	var measured command
	if err := json.Unmarshal([]byte(request), &measured); err != nil {
		return err
	}
	used, err := measured.execute(ctx, nil)
	if err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(used)
}

// measure runs the command once, with its output to the null device.
func (c command) measure(ctx context.Context) (usage, error) {
	self, err := os.Executable()
	if err != nil {
		return usage{}, err
	}
	request, err := json.Marshal(c)
	if err != nil {
		return usage{}, err
	}
	var messages strings.Builder
	launcher := exec.CommandContext(ctx, self)
	launcher.Env, launcher.Stderr = append(os.Environ(), launcherVariable+"="+string(request)), &messages
	// Killing the launcher outright would leave its child running.
	launcher.Cancel, launcher.WaitDelay = func() error { return launcher.Process.Signal(os.Interrupt) }, 5*time.Second
	reply, err := launcher.Output()
	if err != nil && messages.Len() > 0 {
		return usage{}, errors.New(messages.String())
	} else if err != nil {
		return usage{}, err
	}
	var used usage
	err = json.Unmarshal(reply, &used)
	return used, err
}
