(* Not trusted. Reads one JSON value after another, with no null and no fractions. *)

(* The fields of an object are sorted by name, so that a pattern can match them. *)
type t = Int of int | Bool of bool | String of string | List of t list | Object of (string * t) list

exception Malformed of string
exception Unreadable of string
exception Cut_short

let malformed format = Printf.ksprintf (fun cause -> raise (Malformed cause)) format

type reader = {
  channel : in_channel;
  buffer : Bytes.t;
  mutable at : int;
  mutable filled : int;
  mutable line : int;
  mutable first_line : int;  (* of the latest value *)
  mutable part : string;  (* of that value, which is being checked *)
  mutable step : int;  (* likewise, from 1, or else 0 *)
}

let reader channel =
  { channel; buffer = Bytes.create 65536; at = 0; filled = 0; line = 1; first_line = 1; part = ""; step = 0 }

let place r =
  Printf.sprintf "line %d" r.first_line
  ^ (if r.step = 0 then "" else Printf.sprintf ", step %d" r.step)
  ^ if r.part = "" then "" else ": " ^ r.part

let refill r =
  r.at <- 0;
  r.filled <- (try input r.channel r.buffer 0 (Bytes.length r.buffer) with Sys_error cause -> raise (Unreadable cause));
  if r.filled = 0 then raise Cut_short

let[@inline] peek r =
  if r.at >= r.filled then refill r;
  Bytes.get r.buffer r.at

let[@inline] advance r = r.at <- r.at + 1
let take r = let c = peek r in advance r; c

let rec after_blanks r =
  match peek r with
  | ' ' | '\t' | '\r' -> advance r; after_blanks r
  | '\n' -> advance r; r.line <- r.line + 1; after_blanks r
  | c -> c

(* White space at the end of the input does not count, even inside a word that is cut short. *)
let unexpected r c =
  if String.contains " \t\r\n" c then ignore (after_blanks r);
  malformed "unexpected %C; a certificate is JSON with no null and no fractions" c

let expect r word = String.iter (fun wanted -> let c = take r in if c <> wanted then unexpected r c) word

let rec more_digits r n =
  match peek r with
  | '0' .. '9' when n = 0 || n > 99_999_999_999_999_999 -> malformed "a number is too long, or has a leading zero"
  | '0' .. '9' as c -> advance r; more_digits r ((10 * n) + Char.code c - Char.code '0')
  | _ -> n

let digits r = match take r with '0' .. '9' as c -> more_digits r (Char.code c - Char.code '0') | c -> unexpected r c

(* No string that matters has a character outside ASCII, so an escaped one becomes a question mark. *)
let escaped r =
  match take r with
  | ('"' | '\\' | '/') as c -> c
  | 'b' | 'f' | 'n' | 'r' | 't' -> ' '
  | 'u' -> (
      match int_of_string_opt ("0x" ^ String.init 4 (fun _ -> take r)) with
      | Some code -> if code < 128 then Char.chr code else '?'
      | None -> unexpected r 'u')
  | c -> unexpected r c

let quoted r ~is_name =
  let text = Buffer.create 16 in
  let rec loop () =
    match take r with
    | '"' -> Buffer.contents text
    | '\\' when not is_name -> Buffer.add_char text (escaped r); loop ()
    | ('\\' | '\000' .. '\031') as c -> unexpected r c
    | c -> Buffer.add_char text c; loop ()
  in
  expect r "\"";
  loop ()

let sequence r closing element =
  let rec loop earlier =
    let all = element () :: earlier in
    match after_blanks r with
    | ',' -> advance r; loop all
    | c when c = closing -> advance r; List.rev all
    | c -> unexpected r c
  in
  advance r;
  if after_blanks r = closing then (advance r; []) else loop []

let sorted fields =
  let by_name (a, _) (b, _) = String.compare a b in
  let result = List.sort_uniq by_name fields in
  if List.compare_lengths result fields <> 0 then malformed "a field is repeated";
  result

let rec value r depth =
  match after_blanks r with
  | '-' -> advance r; Int (-digits r)
  | '0' .. '9' -> Int (digits r)
  | '"' -> String (quoted r ~is_name:false)
  | 't' -> expect r "true"; Bool true
  | 'f' -> expect r "false"; Bool false
  | '[' | '{' when depth >= 32 -> malformed "the nesting is deeper than 32"
  | '[' -> List (sequence r ']' (fun () -> value r (depth + 1)))
  | '{' -> Object (sorted (sequence r '}' (fun () -> field r (depth + 1))))
  | c -> unexpected r c

and field r depth =
  ignore (after_blanks r);
  let name = quoted r ~is_name:true in
  ignore (after_blanks r);
  expect r ":";
  (name, value r depth)

(* The fields of the next object. It raises Cut_short if the input ends first. *)
let next r =
  let first = after_blanks r in
  r.first_line <- r.line;
  r.step <- 0;
  match if first = '{' then value r 0 else unexpected r first with Object fields -> fields | _ -> unexpected r first

let first r =
  try
    (match peek r with
    | '\xef' -> expect r "\xef\xbb\xbf"
    | '\x1f' | '\x28' | '\xfd' | 'B' | '\xff' | '\xfe' | '\000' ->
        raise (Unreadable "it is packed, or is not UTF-8; unpack or convert it, and pipe that to the certificate -")
    | _ -> ());
    next r
  with Cut_short -> malformed "the file ends before its first object does"

let expect_end r =
  match after_blanks r with
  | exception Cut_short -> ()
  | _ -> r.first_line <- r.line; malformed "there is more after the end of the certificate"
