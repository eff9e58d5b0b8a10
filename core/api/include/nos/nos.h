#pragma once

#include <cstdint>
#include <filesystem>
#include <memory>
#include <optional>
#include <stdexcept>
#include <stop_token>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#pragma GCC visibility push(default)

/// The public interface of NoS Studio's engine: load a network, design its controllers, and run them.
///
/// Objects are immutable, cheap to copy, keep alive what they need, and may be shared between threads. Text is UTF-8.
namespace nos::api {

/// Bad input, or a file that cannot be read or written. The message has a line for each problem.
class Error : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

/// Such as "1.0.0".
std::string_view version();

/// A number or a symbol.
using Value = std::variant<double, std::string>;

enum class Verdict : std::uint8_t { Undecided, Unsolved, Partial, Solved };
/// "solved", and so on.
std::string_view toText(Verdict verdict);

struct DesignOptions {
    std::optional<unsigned> maxLevel;
    bool fastest = false; ///< the fewest steps for `reach`
    unsigned threads = 0; ///< 0 is all cores
    double levelSeconds = 30;
    std::optional<double> totalSeconds;
    std::optional<std::size_t> memoryMegabytes; ///< none is half the machine's
    std::stop_token stop;                       ///< ends design early, with the best result so far
};

struct Controller {
    std::string name;
    std::string plant; ///< its first system; see Design::plantOf()
    Verdict verdict = Verdict::Undecided;
    bool hasMachine = false; ///< if not, what follows means nothing
    unsigned level = 0;
    double accuracy = 0;
    std::optional<std::uint64_t> steps; ///< for `reach`: the most that any run takes
};

struct SimulationOptions {
    std::size_t steps = 100; ///< at most; a run also ends when every controller has reached its goal
    std::uint64_t seed = 1;
    bool worstCase = false;
};

/// One run of the whole network in closed loop.
class Run {
public:
    /// The number of steps, counting step 0.
    std::size_t length() const;
    /// Any variable, output or input, as "system.port"; a real one has its true value. Throws Error if there is no such
    /// port or step.
    Value value(std::size_t step, std::string_view port) const;
    /// Why it ended before its last step was due, as a sentence; else empty.
    std::string ending() const;
    /// As `nos simulate` writes it.
    std::string csv() const;

private:
    friend class Design;
    struct Data;
    explicit Run(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    std::shared_ptr<const Data> data_;
};

struct Verification {
    enum class Outcome : std::uint8_t { Failed, Inconclusive, Verified };
    Outcome outcome = Outcome::Inconclusive;
    std::string summary; ///< what was done, and what that shows
};

/// The controllers of a network. Every function may throw Error.
class Design {
public:
    Verdict verdict() const;
    /// In the model's order.
    std::vector<Controller> controllers() const;
    /// All the systems that a controller's goal speaks of.
    std::vector<std::string> plantOf(std::string_view controller) const;

    Run simulate(const SimulationOptions& options = {}) const;
    Verification verify(std::stop_token stop = {}) const;
    /// Writes a result file.
    void save(const std::filesystem::path& path) const;
    /// `format` is as for `nos export`: "c", "python", "promela", "json", "csv", "dot" or "svg".
    void exportTo(std::string_view format, const std::filesystem::path& folder) const;

private:
    friend class Network;
    struct Data;
    explicit Design(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    std::shared_ptr<const Data> data_;
};

/// A valid model. Every function may throw Error.
class Network {
public:
    /// From a model file, or from the text of one.
    static Network load(const std::filesystem::path& path);
    static Network parse(std::string_view text);

    std::string name() const;
    /// What is valid but hardly meant, such as a goal that every trajectory meets. A sentence or two for each.
    std::vector<std::string> warnings() const;
    Design design(const DesignOptions& options = {}) const;
    /// Reads a result file that was made for this model, and takes the cells that it records.
    Design loadDesign(const std::filesystem::path& path) const;

private:
    struct Data;
    explicit Network(std::shared_ptr<const Data> data) : data_(std::move(data)) {}
    std::shared_ptr<const Data> data_;
};

} // namespace nos::api

#pragma GCC visibility pop
