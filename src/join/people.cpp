#include "join/people.hpp"

#include <algorithm>
#include <array>

namespace autoprep {
namespace {

// As Name spells them: folded, and without a plural's s.
constexpr std::string_view kStaff =
    " people person user staff employee personnel teacher instructor professor faculty doctor physician nurse agent "
    "driver worker salesperson salespeople manager mitarbeiter benutzer personen lehrer usuario empleado funcionario "
    "pessoa persona vendedor vendedore utilisateur employe personne utente dipendente medewerker gebruiker ";
constexpr std::string_view kOtherPeople =
    " member customer client contact author player student patient kunde kunden spieler cliente ";
constexpr std::string_view kBy = " by von par por door ";
// What follows these and "by" is an amount.
constexpr std::string_view kChanges =
    " delayed late early overdue extended shortened reduced increased decreased lowered discounted exceeded "
    "short ahead behind multiplied divided ";
constexpr std::string_view kOtherRoles = " rep head lead boss chair coach captain host guest friend recipient ";
constexpr std::array<std::string_view, 4> kDoerEndings{"er", "or", "ee", "eur"};
constexpr std::string_view kNoDoers =
    " order number nummer center quarter semester chapter gender color colour floor sector error factor tier cluster "
    "folder parameter filter transfer offer answer paper letter meter counter header container ledger voucher "
    "identifier "
    "indicator degree committee valor setor after other server layer power water weather register ";

bool ends_in(const Name& name, std::string_view words) {
  return !name.core.empty() && is_one_of(name.core.back(), words);
}

}  // namespace

bool holds_staff(const Name& table) { return ends_in(table, kStaff); }

bool holds_people(const Name& table) { return holds_staff(table) || ends_in(table, kOtherPeople); }

bool names_who_did_it(const Name& column) {
  return ends_in(column, kBy) && !(column.core.size() > 1 && is_one_of(column.core[column.core.size() - 2], kChanges));
}

bool names_a_person(const Name& column) {
  if (column.core.empty()) return false;
  const std::string& head = column.core.back();
  const auto ends_it = [&](std::string_view ending) { return head.size() > 4 && head.ends_with(ending); };
  return names_who_did_it(column) || holds_people(column) || is_one_of(head, kOtherRoles) ||
         (std::ranges::any_of(kDoerEndings, ends_it) && !is_one_of(head, kNoDoers));
}

}  // namespace autoprep
