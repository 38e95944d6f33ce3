#include "app/gui/work/channel.hpp"

#include <poll.h>
#include <sys/socket.h>
#include <unistd.h>

#include <cerrno>

namespace lodestone::gui {
namespace {

constexpr int pollMilliseconds = 20;

bool shouldRetry(ssize_t count) {
  return count < 0 && (errno == EINTR || errno == EAGAIN);
}

}  // namespace

Channel::Channel(int socket, std::function<void()> whileWaiting)
    : socket_(socket), whileWaiting_(std::move(whileWaiting)) {}

Channel::~Channel() {
  ::close(socket_);
}

bool Channel::send(std::string_view message) const {
  const std::size_t size = message.size();
  return write(reinterpret_cast<const char*>(&size), sizeof size) && write(message.data(), size);
}

std::optional<std::string> Channel::receive() const {
  std::size_t size = 0;
  if (!read(reinterpret_cast<char*>(&size), sizeof size)) return std::nullopt;
  std::string message(size, '\0');
  if (!read(message.data(), size)) return std::nullopt;
  return message;
}

bool Channel::write(const char* bytes, std::size_t size) const {
  for (std::size_t done = 0; done < size;) {
    waitFor(POLLOUT);
    const ssize_t count = ::send(socket_, bytes + done, size - done, MSG_NOSIGNAL | MSG_DONTWAIT);
    if (shouldRetry(count)) continue;
    if (count <= 0) return false;
    done += static_cast<std::size_t>(count);
  }
  return true;
}

bool Channel::read(char* bytes, std::size_t size) const {
  for (std::size_t done = 0; done < size;) {
    waitFor(POLLIN);
    const ssize_t count = ::recv(socket_, bytes + done, size - done, MSG_DONTWAIT);
    if (shouldRetry(count)) continue;
    if (count <= 0) return false;
    done += static_cast<std::size_t>(count);
  }
  return true;
}

void Channel::waitFor(short event) const {
  if (whileWaiting_) whileWaiting_();
  pollfd waiting{socket_, event, 0};
  ::poll(&waiting, 1, whileWaiting_ ? pollMilliseconds : -1);
}

}  // namespace lodestone::gui
