#include <fcntl.h>
#include <sched.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cmath>
#include <csignal>
#include <cstring>
#include <fstream>
#include <sstream>
#include <stdexcept>

#include "ColorflowStream.H"

extern char **environ;

namespace {

// A time this near a plane's, in intervals, is that plane's.
const double onPlane = 1e-6;

std::vector<char *> pointersTo(const std::vector<std::string> &words) {
  std::vector<char *> pointers;
  for (const std::string &word : words) {
    pointers.push_back(const_cast<char *>(word.c_str()));
  }
  pointers.push_back(nullptr);
  return pointers;
}

// MPI pins a rank to one core, and a child would share it. While this lives, a child may take any core of the job.
class Unpinned {
#ifdef __linux__
  cpu_set_t own_;
  bool pinned_;

 public:
  Unpinned() : pinned_(sched_getaffinity(0, sizeof own_, &own_) == 0) {
    cpu_set_t all;
    std::memset(&all, 0xff, sizeof all);
    pinned_ = pinned_ && sched_setaffinity(0, sizeof all, &all) == 0;
  }
  ~Unpinned() {
    if (pinned_) {
      sched_setaffinity(0, sizeof own_, &own_);
    }
  }
#endif
};

// Lanczos's window on the ideal interpolator. Unlike a straight line, it keeps the variance of all but the fastest
// waves.
double lanczos(double offset, int side) {
  const double angle = M_PI * offset;
  return side * std::sin(angle) * std::sin(angle / side) / (angle * angle);
}

}  // namespace

ColorflowStream::ColorflowStream(const std::vector<std::string> &command, const std::string &log) : log_(log) {
  try {
    start(command);
    readHeader();
  } catch (...) {
    stop();
    throw;
  }
}

ColorflowStream::~ColorflowStream() { stop(); }

void ColorflowStream::start(const std::vector<std::string> &command) {
  int ends[2];
  if (::pipe(ends) != 0) {
    throw std::runtime_error(std::string("no pipe to Colorflow could be made: ") + std::strerror(errno));
  }
  pipe_ = ends[0];
  fcntl(ends[0], F_SETFD, FD_CLOEXEC);
  fcntl(ends[1], F_SETFD, FD_CLOEXEC);
#ifdef F_SETPIPE_SZ
  // The more that waits in the pipe, the less the solver waits for Colorflow's next batch.
  fcntl(ends[0], F_SETPIPE_SZ, 1 << 20);
#endif
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_adddup2(&files, ends[1], 1);
  posix_spawn_file_actions_addopen(&files, 0, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, 2, log_.c_str(), O_WRONLY | O_CREAT | O_TRUNC, 0666);

  // Colorflow ends with this process, even if that is killed while there is nothing yet to write to it.
  std::vector<std::string> environment{"COLORFLOW_READER=" + std::to_string(getpid())};
  for (char **entry = environ; *entry; ++entry) {
    environment.push_back(*entry);
  }
  Unpinned anyCore;
  (void)anyCore;
  const int failure = posix_spawnp(&process_, command[0].c_str(), &files, nullptr, pointersTo(command).data(),
                                   pointersTo(environment).data());
  posix_spawn_file_actions_destroy(&files);
  close(ends[1]);
  if (failure != 0) {
    process_ = -1;
    throw std::runtime_error("'" + command[0] + "' could not be started (" + std::strerror(failure) +
                             "); put Colorflow's folder tools on the PATH, or give the entry 'command'");
  }
}

void ColorflowStream::readHeader() {
  char name[8];
  std::int32_t version = 0;
  std::int32_t count = 0;
  read(name, sizeof name);
  read(&version, sizeof version);
  if (std::memcmp(name, "COLORFLW", sizeof name) != 0 || version != 1) {
    throw std::runtime_error(
        "the command wrote no stream that this library knows; check the entry 'command', and "
        "build the library from that Colorflow's folder openfoam");
  }
  read(&count, sizeof count);
  read(&first_, sizeof first_);
  read(&start_, sizeof start_);
  read(&interval_, sizeof interval_);
  points_.resize(3 * std::size_t(count));
  read(points_.data(), points_.size() * sizeof(double));
}

void ColorflowStream::read(void *into, std::size_t bytes) {
  for (char *next = static_cast<char *>(into); bytes > 0;) {
    const ssize_t count = ::read(pipe_, next, bytes);
    if (count > 0) {
      next += count;
      bytes -= count;
    } else if (count == 0 || errno != EINTR) {
      const int status = stop();
      const std::string said = words();
      const std::size_t error = said.rfind("error: ");
      throw std::runtime_error("Colorflow " +
                               (WIFSIGNALED(status) ? "was ended by signal " + std::to_string(WTERMSIG(status))
                                                    : "stopped with status " + std::to_string(WEXITSTATUS(status))) +
                               (error == std::string::npos ? "; see " + log_ : ":\n" + said.substr(error)));
    }
  }
}

// A closed pipe ends Colorflow in silence, at its next plane. One that is slow to reach that is told to stop.
int ColorflowStream::stop() {
  int status = 0;
  if (pipe_ >= 0) {
    close(pipe_);
    pipe_ = -1;
  }
  for (int hundredth = 0; process_ > 0 && waitpid(process_, &status, WNOHANG) == 0; ++hundredth) {
    if (hundredth == 300 || hundredth == 600) {
      kill(process_, hundredth == 300 ? SIGTERM : SIGKILL);
    }
    usleep(10000);
  }
  process_ = -1;
  return status;
}

std::string ColorflowStream::words() const {
  std::ostringstream text;
  text << std::ifstream(log_).rdbuf();
  return text.str();
}

std::vector<std::size_t> ColorflowStream::match(const std::vector<double> &centres,
                                                const std::vector<double> &reach) const {
  const std::string remedy = "; set inflow.points in the scenario to this case and this patch";
  if (reach.size() > size()) {
    throw std::runtime_error("the scenario's inlet has " + std::to_string(size()) + " points, but the patch has " +
                             std::to_string(reach.size()) + " faces" + remedy);
  }
  // Points that are near each other are near along any direction, so only neighbours in this order are compared.
  const auto level = [](const double *p) { return 0.5377 * p[0] + 0.6523 * p[1] + 0.5342 * p[2]; };
  std::vector<std::pair<double, std::size_t>> order;
  for (std::size_t point = 0; point < size(); ++point) {
    order.emplace_back(level(&points_[3 * point]), point);
  }
  std::sort(order.begin(), order.end());
  std::vector<std::size_t> found;
  std::vector<bool> taken(size());
  for (std::size_t face = 0; face < reach.size(); ++face) {
    const double *centre = &centres[3 * face];
    const std::ptrdiff_t middle =
        std::lower_bound(order.begin(), order.end(), std::make_pair(level(centre), std::size_t(0))) - order.begin();
    double least = reach[face];
    std::size_t nearest = size();
    for (const int step : {1, -1}) {
      for (std::ptrdiff_t n = step > 0 ? middle : middle - 1;
           n >= 0 && std::size_t(n) < size() && std::abs(order[n].first - level(centre)) < least; n += step) {
        const double *point = &points_[3 * order[n].second];
        const double distance =
            std::hypot(std::hypot(point[0] - centre[0], point[1] - centre[1]), point[2] - centre[2]);
        if (distance < least) {
          least = distance;
          nearest = order[n].second;
        }
      }
    }
    if (nearest == size() || taken[nearest]) {
      std::ostringstream text;
      text << "the scenario's inlet has no point at the face (" << centre[0] << " " << centre[1] << " " << centre[2]
           << ")" << remedy << ", whose faces must not move";
      throw std::runtime_error(text.str());
    }
    taken[nearest] = true;
    found.push_back(nearest);
  }
  return found;
}

double ColorflowStream::indexOf(double time) const {
  const double index = (time - start_) / interval_;
  return std::max(0.0, std::abs(index - std::round(index)) < onPlane ? std::round(index) : index);
}

bool ColorflowStream::reaches(double time) const {
  return std::max<std::int64_t>(0, std::int64_t(indexOf(time)) + 1 - side) >= first_;
}

std::vector<double> ColorflowStream::at(double time) {
  const double index = indexOf(time);
  const std::int64_t before = std::int64_t(index);
  // At the start of the series there are fewer planes on the one side, and so on the other.
  const int reach = int(std::min(before + 1, std::int64_t(side)));
  while (first_ + std::int64_t(planes_.size()) <= before + reach) {
    planes_.emplace_back(3 * size());
    read(planes_.back().data(), planes_.back().size() * sizeof(float));
    // A few more are kept than are needed, since a solver may repeat a step.
    if (planes_.size() > 3 * side) {
      planes_.pop_front();
      ++first_;
    }
  }
  if (index == double(before)) {
    return std::vector<double>(planes_[before - first_].begin(), planes_[before - first_].end());
  }
  std::vector<double> weights;
  double sum = 0;
  for (std::int64_t plane = before + 1 - reach; plane <= before + reach; ++plane) {
    weights.push_back(reach == 1 ? 1 - std::abs(index - plane) : lanczos(index - plane, reach));
    sum += weights.back();
  }
  std::vector<double> velocity(3 * size());
  for (std::size_t n = 0; n < weights.size(); ++n) {
    // Weights that sum to one keep the mean and the flux.
    const double weight = weights[n] / sum;
    const std::vector<float> &plane = planes_[before + 1 - reach + std::int64_t(n) - first_];
    for (std::size_t entry = 0; entry < velocity.size(); ++entry) {
      velocity[entry] += weight * plane[entry];
    }
  }
  return velocity;
}
