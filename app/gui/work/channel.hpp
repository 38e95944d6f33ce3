#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace lodestone::gui {

/// Whole messages over a stream socket.
class Channel {
 public:
  /// Takes the socket over. `whileWaiting` is called many times a second whenever a call has to
  /// wait, and may throw to give up; the channel is then of no more use.
  explicit Channel(int socket, std::function<void()> whileWaiting = {});
  ~Channel();
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;

  /// False if the other end has gone.
  bool send(std::string_view message) const;
  /// Nothing if the other end has gone.
  std::optional<std::string> receive() const;

 private:
  bool write(const char* bytes, std::size_t size) const;
  bool read(char* bytes, std::size_t size) const;
  void waitFor(short event) const;

  int socket_;
  std::function<void()> whileWaiting_;
};

}  // namespace lodestone::gui
