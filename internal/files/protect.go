package files

import "os"

// Protect keeps outputs off a file that will be opened only after they are created.
func (s *Set) Protect(path string) {
	info, err := os.Stat(Locate(path))
	if err != nil || !info.Mode().IsRegular() {
		return // opening it says what is wrong
	}
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.inputs = append(s.inputs, info)
}
